@echo off
rem Starts Entasis. ENTASIS_JAVA_OPTIONS adds JVM options, such as -Xmx4g.
setlocal
set "home=%~dp0.."
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if not defined ENTASIS_EXAMPLES set "ENTASIS_EXAMPLES=%home%\examples"
for %%j in ("%home%\plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%~fj"
for %%j in ("%home%\plugins\org.entasis.workflow_*.jar") do set "build=%%~nj"

rem With no command, the workbench opens. The colon keeps Equinox from taking an argument for its own.
set front=-product org.entasis.ui.product -application org.entasis.ui.application -data "%LOCALAPPDATA%\entasis\state"
set arguments=
set previous=
:next
if "%~1"=="" goto start
if /i not "%~x1"==".entasis" if not "%~1"=="--plugins" if not "%previous%"=="--plugins" set front=-data @none
set "previous=%~1"
set arguments=%arguments% ":%~1"
shift
goto next

:start
"%java%" -XX:MaxRAMPercentage=70 -XX:+UseParallelGC --add-modules jdk.incubator.vector -Djava.awt.headless=true ^
  "-Dentasis.home=%home%" "-Dentasis.plugins=%APPDATA%\entasis\plugins" %ENTASIS_JAVA_OPTIONS% -jar "%launcher%" ^
  -configuration "%LOCALAPPDATA%\entasis\cache\%build%" %front% %arguments%
exit /b %ERRORLEVEL%
