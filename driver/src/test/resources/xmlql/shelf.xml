<shelf owner=" Ann ">
  <book year="1999" id="b1">
    <title> Tides </title>
    <author><first>Ann</first> <last>O'Hara</last></author>
    <author><first>Bo</first> <last>Lee</last></author>
    <price>10.50</price>
    <cites ref="b3"/><cites ref="b9"/>
  </book>
  <!-- between -->
  <book year="987" id="b2">
    <title>Salt <i>and</i> <b>stone</b><!-- no text --></title>
    <author><first>Bo</first><last>Lee</last></author>
    <price>9</price>
  </book>
  text
  <map year="1999.0"><title>Tides</title><price>n/a</price></map>
  <book year="1999" id="b3">
    <title>&#x1F600;</title>
    <price>-0.0000005</price>
    <cites ref="b1"/>
  </book>
  <book id="b4"><title>&#xFF21;</title><price>1e2</price><note/><note> </note></book>
  <part n="1"><part n="2"><x>p</x><part n="3"><x>q</x></part><box><part n="4"><x>r</x></part></box></part></part>
  <a.b>say "hi"</a.b>
  <where><in>count</in></where>
  <n>123456789012345678901234567890.000000000000000000001</n><n>007</n><n>+1</n><n>1.</n>
</shelf>
