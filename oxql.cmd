@echo off
rem Runs the oxql command from a checkout, and builds it first if it is missing.
rem JAVA_HOME chooses the Java installation, and JAVA_OPTS adds options such as -Xmx4g.
rem Labels stand in for blocks, which a parenthesis in a path or an argument would end.
setlocal DisableDelayedExpansion
set "root=%~dp0"
set "jar=%root%driver\target\oxql.jar"

set "java="
for %%j in (java.exe) do set "java=%%~$PATH:j"
if not defined JAVA_HOME goto checkJava
set "java=%JAVA_HOME:"=%"
set "java=%java%\bin\java.exe"

:checkJava
if not defined java goto noJava
if not exist "%java%" goto noJava
if exist "%jar%" goto run

set "maven="
for %%m in (mvn.cmd) do set "maven=%%~$PATH:m"
if not defined maven goto noMaven
echo Building "%jar%". This takes a minute or two, once. 1>&2
call "%maven%" --file "%root%pom.xml" --batch-mode --quiet -Dquick -Dmaven.test.skip -Doxql.jarOnly --projects driver --also-make package 1>&2 <nul
if errorlevel 1 exit /b 1

:run
rem The options are those of the script oxql, which explains them.
set "options=-Xlog:disable -XX:MaxInlineLevel=5 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000"

rem Results are UTF-8, so the console is set to that meanwhile. chcp would swallow piped input.
set "page="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul ^<nul') do set "page=%%p"
if defined page chcp 65001 >nul 2>nul <nul
"%java%" %options% %JAVA_OPTS% -jar "%jar%" %*
set "status=%errorlevel%"
if defined page chcp %page% >nul 2>nul <nul
exit /b %status%

:noJava
echo Error: java.exe was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:noMaven
echo Error: mvn was not found. Install Maven 3.8 or later to build OXQL. 1>&2
exit /b 1
