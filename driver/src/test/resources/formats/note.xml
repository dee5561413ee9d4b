<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE note SYSTEM "note.dtd">
<note key="n1" due="2024-02-29" cost="2.50" xmlns:x="urn:example">
  <p>red barn</p><!-- between --><?keep this?>
  <p>개인정보 보호</p>
</note>
