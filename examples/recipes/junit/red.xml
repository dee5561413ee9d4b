<testsuites><testsuite name="valve">
  <testcase name="opens"/>
  <testcase name="closes"><failure message="still open"/></testcase>
  <testcase name="seals"><error message="no water"/><failure message="leaks"/></testcase>
</testsuite></testsuites>
