<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up invoice to a made-up customer. -->
<invoice number="INV-1004" currency="EUR">
  <issued>2025-02-25</issued>
  <paid>true</paid>
  <customer id="C-001">
    <name>Example Bakery</name>
    <city>Sampletown</city>
  </customer>
  <line sku="00120">
    <description>Rye flour, 25 kg</description>
    <quantity>10</quantity>
    <price>21.40</price>
  </line>
  <line sku="00245">
    <description>Dried yeast, 500 g</description>
    <quantity>4</quantity>
    <price>4.75</price>
  </line>
  <line sku="02050">
    <description>Heather honey, 450 g</description>
    <quantity>6</quantity>
    <price>9.95</price>
  </line>
</invoice>
