<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up book by made-up authors. -->
<!DOCTYPE book SYSTEM "book.dtd">
<book year="2022">
  <title>Keeping Bytes Safe</title>
  <author>Cleo Placeholder</author>
  <price>41.00</price>
  <chapter number="1">
    <title>Logs and commits</title>
    <paragraph>A <term>commit</term> counts only once the disk has confirmed it.</paragraph>
  </chapter>
  <chapter number="2">
    <title>Building an index</title>
    <paragraph>An index trades some space for a great deal of time.</paragraph>
    <paragraph>Sorted keys turn a range of values into one short read.</paragraph>
  </chapter>
</book>
