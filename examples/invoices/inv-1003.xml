<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up invoice to a made-up customer. -->
<invoice number="INV-1003" currency="EUR">
  <issued>2025-02-11</issued>
  <paid>true</paid>
  <customer id="C-003">
    <name>Imaginary Inn &amp; Suites</name>
    <city>Sampletown</city>
  </customer>
  <line sku="01300">
    <description>Coffee beans, 1 kg</description>
    <quantity>6</quantity>
    <price>18.90</price>
  </line>
  <line sku="02400">
    <description>Olive oil, 5 l</description>
    <quantity>2</quantity>
    <price>46.00</price>
  </line>
</invoice>
