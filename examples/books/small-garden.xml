<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up book by made-up authors. -->
<!DOCTYPE book SYSTEM "book.dtd">
<book year="2016">
  <title>A Very Small Garden</title>
  <author>Ben Sample</author>
  <price>12.90</price>
  <chapter number="1">
    <title>Soil &amp; water</title>
    <paragraph>Water in the morning, and let the soil dry a little in between.</paragraph>
  </chapter>
  <chapter number="2">
    <title>Trees in pots</title>
    <paragraph>A lemon tree is content in a pot if it spends the winter indoors.</paragraph>
  </chapter>
</book>
