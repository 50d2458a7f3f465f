@"%~dp0entasis.exe" %*
