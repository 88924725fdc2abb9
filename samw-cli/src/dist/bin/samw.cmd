@echo off
rem Runs samw. JAVA_HOME chooses the JDK, and JAVA_OPTS and SAMW_OPTS give it options such as -Xmx8g.
setlocal
set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if not exist "%JAVA%" goto nojava
if not defined JAVA_HOME where /q java.exe || goto nojava
rem The first pattern matches versions 1.x and 9 to 19, and the second 20 to 24.
"%JAVA%" -fullversion 2>&1 | findstr /r /c:"version .[19]" /c:"version .2[0-4]" >nul && goto nojava

rem These are the options of the Unix launcher, which gives the reason for each.
set "GC=-XX:+UseG1GC"
for %%V in (JAVA_OPTS SAMW_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do (
  set %%V 2>nul | findstr /r /c:"XX:+Use[A-Za-z0-9]*GC" >nul && set "GC="
)
"%JAVA%" -Xlog:disable "-Xlog:all=warning,cds*=off:stderr" -XX:Tier3DelayOn=1000 %GC% %JAVA_OPTS% %SAMW_OPTS% -jar "%~dp0..\lib\samw.jar" %*
exit /b %ERRORLEVEL%

:nojava
echo samw: Java 25 or later is needed. Install it, or point JAVA_HOME at it. 1>&2
exit /b 1
