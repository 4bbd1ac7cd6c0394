@"%~dp0..\runtime\python.exe" -m frpdesk_ui %*
