<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up invoice to a made-up customer. -->
<invoice number="INV-1006" currency="EUR">
  <issued>2025-03-24</issued>
  <paid>false</paid>
  <customer id="C-003">
    <name>Imaginary Inn &amp; Suites</name>
    <city>Sampletown</city>
  </customer>
  <line sku="01310">
    <description>Green tea, 250 g</description>
    <quantity>10</quantity>
    <price>7.20</price>
  </line>
  <line sku="02050">
    <description>Heather honey, 450 g</description>
    <quantity>12</quantity>
    <price>9.95</price>
  </line>
  <line sku="02400">
    <description>Olive oil, 5 l</description>
    <quantity>1</quantity>
    <price>46.00</price>
  </line>
  <line sku="00120">
    <description>Rye flour, 25 kg</description>
    <quantity>2</quantity>
    <price>21.40</price>
  </line>
</invoice>
