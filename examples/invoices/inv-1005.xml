<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up invoice to a made-up customer. -->
<invoice number="INV-1005" currency="EUR">
  <issued>2025-03-10</issued>
  <paid>false</paid>
  <customer id="C-002">
    <name>Placeholder Café</name>
    <city>Mockford</city>
  </customer>
  <line sku="01300">
    <description>Coffee beans, 1 kg</description>
    <quantity>15</quantity>
    <price>18.90</price>
  </line>
</invoice>
