<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-julia">
    <comment>Julia source</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.jl" weight="60"/>
  </mime-type>
</mime-info>
