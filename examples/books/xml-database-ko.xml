<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up book by made-up authors. -->
<!DOCTYPE book SYSTEM "book.dtd">
<book year="2024" language="ko">
  <title>처음 배우는 XML 데이터베이스</title>
  <author>홍길동</author>
  <price>27.00</price>
  <chapter number="1">
    <title>문서와 구조</title>
    <paragraph>XML 문서는 <term>요소</term>로 이루어진 나무입니다.</paragraph>
  </chapter>
  <chapter number="2">
    <title>XQL 질의와 검색</title>
    <paragraph>색인을 쓰면 문서를 모두 읽지 않고도 원하는 낱말을 찾을 수 있습니다.</paragraph>
  </chapter>
</book>
