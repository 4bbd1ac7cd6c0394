; frpdesk.exe: opens the window with no console, from whichever folder it is in.
Target amd64-unicode
!include FileFunc.nsh

Name "frpdesk"
OutFile "${OUT}"
Icon "${ICON}"
RequestExecutionLevel user
SilentInstall silent

VIProductVersion "${VERSION}.0"
VIAddVersionKey FileDescription "frpdesk"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

Section
  ${GetParameters} $0
  ClearErrors
  ExecWait '"$EXEDIR\runtime\pythonw.exe" -m frpdesk_windowed $0' $1
  IfErrors 0 started
    MessageBox MB_ICONSTOP "Extract the whole frpdesk folder from the zip file, then start frpdesk.exe there.$\n$\nEkstrak seluruh folder frpdesk dari berkas zip, lalu jalankan frpdesk.exe di sana."
    StrCpy $1 2
  started:
  SetErrorLevel $1
SectionEnd
