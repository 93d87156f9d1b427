@echo off
rem Runs Nearzone. JAVA_HOME picks the JDK, and NEARZONE_OPTS adds JVM options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two collectors, so one that the user chose stands.
set "GC=-XX:+UseSerialGC"
set "CHOSEN=-%NEARZONE_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS% "
if not "%CHOSEN:GC =%"=="%CHOSEN%" set "GC="
rem Nearzone prints UTF-8, so the console is switched to that, and back afterwards.
for /f "tokens=2 delims=:." %%P in ('chcp') do set "PAGE=%%P"
chcp 65001 >nul
"%JAVA%" %GC% -XX:MaxNewSize=48m -XX:MaxRAMPercentage=70 -XX:LoopUnrollLimit=200 %NEARZONE_OPTS% -cp "%~dp0..\lib\*" org.nearzone.cli.Main %*
set "STATUS=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% >nul
exit /b %STATUS%
