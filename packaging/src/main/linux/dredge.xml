<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-dredge-snapshot">
    <comment>GPU crash snapshot</comment>
    <icon name="dredge"/>
    <glob pattern="*.dred"/>
  </mime-type>
</mime-info>
