<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up invoice to a made-up customer. -->
<invoice number="INV-1002" currency="EUR">
  <issued>2025-01-29</issued>
  <paid>true</paid>
  <customer id="C-002">
    <name>Placeholder Café</name>
    <city>Mockford</city>
  </customer>
  <line sku="01300">
    <description>Coffee beans, 1 kg</description>
    <quantity>12</quantity>
    <price>18.90</price>
  </line>
  <line sku="01310">
    <description>Green tea, 250 g</description>
    <quantity>5</quantity>
    <price>7.20</price>
  </line>
  <line sku="02050">
    <description>Heather honey, 450 g</description>
    <quantity>2</quantity>
    <price>9.95</price>
  </line>
</invoice>
