<testsuite name="pump"><testcase name="starts"/></testsuite>
