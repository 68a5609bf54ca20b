<?xml version="1.0" encoding="UTF-8"?>
<!-- Trigon's media type, for both Apache Tika and shared-mime-info. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="image/x-trigon">
    <comment>Trigon image</comment>
    <magic priority="50">
      <match type="string" offset="0" value="\x89TRI"/>
    </magic>
    <glob pattern="*.tri"/>
  </mime-type>
</mime-info>
