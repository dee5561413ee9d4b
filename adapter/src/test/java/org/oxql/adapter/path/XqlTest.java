package org.oxql.adapter.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.oxql.adapter.path.text.NodeText;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;
import org.oxql.storage.document.XmlNode;
import org.oxql.storage.ingest.XmlValues;

class XqlTest {
  private static final XmlNode DOCUMENT =
      XmlValues.parse(
          """
          <!DOCTYPE r [<!ATTLIST b key ID #IMPLIED><!ATTLIST e kind CDATA "plain">]>
          <!--top--><r xmlns:p="urn:p" xml:lang="en">\
          <a n="a1" id="x"><b n="b1">1</b><b n="b2" key="k">10</b><b n="b3">9</b></a>\
          <a n="a2" xml:id="y"><b n="b4" id="x">three</b><a n="a3"><b n="b5"> 2.5e0 </b></a></a>\
          <c>un<i>tie</i>d<!-- note  it --><?go now?></c>\
          <p:d p:k="v" xmlns="urn:d"><f/></p:d><e z="1"/>\
          <w n="w1">École</w><w n="w2">zebra</w><w n="w3">😀</w><w n="w4">�</w>\
          <t n="t1">2020/02/29</t><t n="t2">2020-02-29T01:00+01:00</t><t n="t3">2021-02-29</t>\
          <not n="not"><and/><all><y/></all></not>\
          </r>""");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          /                                  => /
          ..                                 => -
          a                                  => -
          node()                             => (top) r
          r/a//.                             => a1 b1 b2 b3 a2 b4 a3 b5
          r/c/textNode()//.                  => (un) (d)
          r/a[1]//@n                         => @n @n @n @n
          //a//b                             => b1 b2 b3 b4 b5
          //b/..                             => a1 a2 a3
          //e/@*                             => @z @kind
          //p:d/@*                           => @p:k
          //d | //q:*                        => -
          //*:d | //f                        => p:d f
          r/*:*[@p:*]                        => p:d
          //@*:k                             => @p:k
          //@ n [. = 'b1']/..                => b1
          //b[0]                             => b1 b4 b5
          (//b)[0]                           => b1
          (//b)[1 $to$ -2]                   => b2 b3 b4
          (//b)[2, 0, 0]                     => b1 b3
          (//b)[-99 to 1]                    => b1 b2
          (//b)[3 to 99999999999999999999]   => b4 b5
          (//b)[1 to 3][-1][0]               => b4
          //e/@*[-1]                         => @kind
          //a/(b | a)[-1]                    => b3 a3 b5
          //b/(.. | ancestor(r))             => r a1 a2 a3
          //b[count() = 1]                   => b4 b5
          //b[index() < 2]                   => b1 b2 b4 b5
          //b[end()]                         => b3 b4 b5
          //b!index()                        => =0 =1 =2 =3 =4
          //a!end()                          => =false =false =true
          //b!count()                        => =5
          //b/count()                        => =5
          //a/(count())                      => =3 =3 =3
          //none!count()                     => =0
          //a/count(b)                       => =3 =1 =1
          count(//b!text())                  => =5
          //a[count(none)]                   => a1 a2 a3
          //e[text()]                        => e
          //a or //none                      => =true
          //a and not //b                    => =false
          //b intersect //a[1]//*            => b4 b5
          //c | //b = '9'                    => b3 c
          //b < '10'                         => b1
          //b < 10                           => b1 b3 b5
          //b != 1                           => b2 b3 b5
          //b != //none                      => -
          //b > r/a[0]/b[1]                  => b3 b4 b5
          //b = count(//e)                   => b1
          //b = true()                       => b1
          //b >= true()                      => -
          //t!date() = 1                     => -
          //t = date('2020-02-29')           => t1 t2
          //t!date()                         => =2020-02-29T00:00:00Z =2020-02-29T00:00:00Z
          date(//t) < date('2021-01-01')     => t1 t2
          date('never')                      => -
          count(//a) > 1                     => /
          //a[count(//a) > 1]                => a1 a2 a3
          //a/(count(//a) > 1)               => a1 a2 a3
          //a/(b!text()) = 'three'           => b4
          //*!nodeName() = 'c'               => c
          (//b < 2)/..                       => a1
          all r/a[0]/b > 0                   => b1 b2 b3
          all //b > 0                        => -
          not all //none = 1                 => =true
          any //b = 9                        => b3
          //w ieq 'éCOLE'                    => w1
          //w ieq 'ecole'                    => -
          //w > '�'                          => w3
          //w like '_'                       => w3 w4
          //w like 'z%a'                     => w2
          //w like 'Z%'                      => -
          //w ILIKE 'Z%'                     => w2
          //a/count(b) like '3'              => a1
          //c related 'un tie'               => c
          //c related 'note | now'           => -
          //*[. related 'three']             => r a2 b4
          //c!text()                         => =un tie d
          //c!value()                        => =un tie d
          //c/rawText()                      => =untied
          //c/node()!nodeType()              => =3 =1 =3 =8 =7
          //c/node()!nodeName()              => =i =go
          //c/node()!baseName()              => =i
          //c/pi()!nodeTypeString()          => =processing_instruction
          //c/comment()                      => (note it)
          //pi('go') | //pi('stop')          => (now)
          //*!prefix()                       => =p
          (//f | //@xml:lang)!namespace()    => =http://www.w3.org/XML/1998/namespace =urn:d
          //element('*')                     => -
          //element('p:d')/attribute('p:k')  => @p:k
          //b/ancestor(a)                    => a1 a2 a3
          //b/ancestor(r/a)                  => a1 a2
          //b/ancestor(a[1])                 => a2
          //b/ancestor(/r/a[-1] | c)         => a2
          //b/ancestor(a/a[b = 2.5])         => a3
          //b/ancestor(.)                    => -
          //b/ancestor(b/..)                 => -
          //b/ancestor(a/b/..)               => a1 a2 a3
          //@key/ancestor(*)                 => b2
          id('y k x none')                   => a1 b2 a2
          id(//@id)/b[0]                     => b1
          //*[not]                           => r
          //*[and or or]                     => not
          //*[all/y]                         => not
          //*[./all and and]                 => not
          r[not/all]/not[not not and]        => not
          r[NOT(none)]                       => r
          r[not $not$ a]                     => r
          """)
  void selects(String query, String expected) {
    assertThat(Queries.brief(PathQuery.xql(query), DOCUMENT)).isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          <a> x   y </a>                                          => x y
          <a>x<!--c-->y</a>                                       => x y
          <a>x<![CDATA[&]]>&#65;</a>                              => x&A
          <a xml:space="preserve"> x<i>y</i></a>                  => ` xy`
          <a xml:space="preserve">x<i xml:space="default"> y</i>z</a> => x y z
          <a>x <i xml:space="preserve"> </i> z</a>                => x   z
          <a k="v"><?p q?> </a>                                   => ``
          """)
  void normalisesText(String xml, String expected) {
    assertThat(NodeText.of(XmlValues.parse(xml))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a[]",
        "a/",
        "//",
        "'x'",
        "1",
        "'x' = a",
        "a = 1 = 2",
        "$any$ a",
        "a[1.5]",
        "a[1 = b]",
        "a $near$ 'x'",
        "a like b",
        "a related 1",
        "f()",
        "position()",
        "Text()",
        "text(a)",
        "count('a')",
        "true(a)",
        "id()",
        "ancestor()",
        "ancestor('a')",
        "element(a)",
        "node('a')",
        "a!id('x')",
        "a!count(b)",
        "a!true()",
        "a!b",
        "a!text()!text()",
        "/!text()",
        "a!text()/b",
        "text()[0]",
        "count(a)/b",
        "(a or b)//c",
        "a | text()",
        "true() intersect a",
        "ancestor(text())",
        "@a/b",
        "@a//@b",
        "@a[0]/*",
        "a[2 to 1]",
        "a[-1 to -2]",
        "a + 1",
        "$v",
        "child::a",
        "a;b",
        "a : b",
        "a: b",
        "a = +1",
        "a = .5",
        "a = 1e3",
        "a = 1.",
        "a = 'x",
        "a | not b",
        "a[not$not$ b]",
        "a related ''",
        "a related 'x !y'",
        "a related 'x (y)'",
        "a related 'x*y'",
        "a related 'x **'",
        "a related 'x)'",
        "a related '!'",
        "a related ','"
      })
  void refuses(String query) {
    assertThatThrownBy(() -> PathQuery.xql(query))
        .isInstanceOfSatisfying(
            OxqlException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.SYNTAX))
        .hasMessageContaining("column ");
  }

  @Test
  void anErrorPointsAtItsColumn() {
    assertThatThrownBy(() -> PathQuery.xql("//book[title = ]"))
        .hasMessage(
            """
            Error in the XQL query at column 16: expected a name, *, @, ., .. or (, but found ']'.
              //book[title = ]
                             ^""");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          b = '9'                      => / r a1
          b                            => / r a1 a2 a3
          ./b                          => a1 a2 a3
          @key                         => / r a1 b2
          a/b[0] = 'three'             => / r
          b!text() = 'three'           => / r a2
          b!rawText() = 'three'        => / r a2
          text() like 'un%'            => c
          (b)[2]                       => a1
          . = '9'                      => b3
          //b = '9'                    => / b3
          //a[b = 2.5]                 => / a3
          /r/a/b[-1]                   => / b3 b4
          //b/..                       => / a1 a2 a3
          //@key                       => / b2 @key
          (//@key)[0]                  => / b2 @key
          //i/textNode()               => / i
          //comment()                  => /
          //b!text() = '9'             => / b3
          //b = @n                     => -
          //none                       => -
          //a and not //a/a and b      => a1 a2
          //a intersect a              => / a2
          //c | @key = 'k'             => / r a1 b2 c
          count(b) > 2                 => a1
          b!count() > 2                => a1
          ./i!text()                   => c
          i!text()                     => c
          """)
  void containsReadsAPattern(String pattern, String expected) {
    Navigator navigator = Queries.navigator();
    Iterator<Item> rows =
        Queries.nodes("/ | //* | //@key", DOCUMENT).stream()
            .filter(row -> navigator.contains(PathQuery.pattern(pattern), row))
            .map(Item::of)
            .iterator();
    assertThat(Queries.brief(rows)).isEqualTo(expected);
  }

  @Test
  void locatesNodesInAnyOrder() {
    List<XmlNode> nodes = Queries.nodes("/ | comment() | //c/node() | //b[@key]/@key", DOCUMENT);
    List<String> expected =
        List.of(
            "/",
            "/comment()[1]",
            "/r[1]/a[1]/b[2]/@key",
            "/r[1]/c[1]/text()[1]",
            "/r[1]/c[1]/i[1]",
            "/r[1]/c[1]/text()[2]",
            "/r[1]/c[1]/comment()[1]",
            "/r[1]/c[1]/processing-instruction()[1]");
    Navigator navigator = Queries.navigator();
    assertThat(nodes).map(navigator::location).isEqualTo(expected);
    assertThat(Lists.reverse(nodes)).map(navigator::location).isEqualTo(Lists.reverse(expected));
  }

  @Test
  void treesPrintReadably() {
    assertThat(PathQuery.xql("//a[b/@c = 'x' and not d[0]]//@e").expression())
        .hasToString("//a[(b/@c = 'x') and not(d[#0])]//@e");
    assertThat(PathQuery.pattern("title related 'Red  wine*'").rowPattern())
        .hasToString(".//title related 'red wine*'");
  }
}
