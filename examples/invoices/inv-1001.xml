<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up invoice to a made-up customer. -->
<invoice number="INV-1001" currency="EUR">
  <issued>2025-01-14</issued>
  <paid>true</paid>
  <customer id="C-001">
    <name>Example Bakery</name>
    <city>Sampletown</city>
  </customer>
  <line sku="00120">
    <description>Rye flour, 25 kg</description>
    <quantity>8</quantity>
    <price>21.40</price>
  </line>
  <line sku="00245">
    <description>Dried yeast, 500 g</description>
    <quantity>6</quantity>
    <price>4.75</price>
  </line>
</invoice>
