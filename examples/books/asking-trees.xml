<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up book by made-up authors. -->
<!DOCTYPE book SYSTEM "book.dtd">
<book year="2019">
  <title>Asking Trees Questions</title>
  <author>Ada Example</author>
  <author>Ben Sample</author>
  <price>34.50</price>
  <chapter number="1">
    <title>Documents as trees</title>
    <paragraph>An XML document is a tree of <term>elements</term>, with text at its leaves.</paragraph>
    <paragraph>Every element is reached from the root by exactly one path.</paragraph>
  </chapter>
  <chapter number="2">
    <title>Paths in XQL</title>
    <paragraph>A query in <term>XQL</term> names a path and may filter each step of it.</paragraph>
    <paragraph>Two slashes skip any number of levels.</paragraph>
  </chapter>
  <chapter number="3">
    <title>Searching for words</title>
    <paragraph>A word index finds a phrase without reading the documents that lack it.</paragraph>
  </chapter>
</book>
