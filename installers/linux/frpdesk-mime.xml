<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-frpdesk-project">
    <comment>frpdesk project</comment>
    <comment xml:lang="id">Proyek frpdesk</comment>
    <sub-class-of type="application/json"/>
    <icon name="frpdesk"/>
    <glob pattern="*.frpd"/>
  </mime-type>
</mime-info>
