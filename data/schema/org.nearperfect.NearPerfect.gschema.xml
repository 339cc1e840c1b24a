<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="nearperfect">
  <schema id="org.nearperfect.NearPerfect" path="/org/nearperfect/NearPerfect/">
    <key name="format-version" type="u">
      <default>1</default>
      <summary>Format version</summary>
      <description>The version of the format that “settings” is written in.</description>
    </key>
    <key name="settings" type="a{ss}">
      <default>{}</default>
      <summary>Table, cost and search settings</summary>
      <description>Each setting that differs from its default, by the name and in the spelling of its command-line option. Bad and unknown entries are ignored.</description>
    </key>
    <key name="pace" type="s">
      <choices>
        <choice value="watchable"/>
        <choice value="full"/>
      </choices>
      <default>'watchable'</default>
      <summary>Pace of the search</summary>
    </key>
    <key name="colouring" type="s">
      <choices>
        <choice value="occupancy"/>
        <choice value="probes"/>
        <choice value="traffic"/>
      </choices>
      <default>'probes'</default>
      <summary>What the table’s colours stand for</summary>
    </key>
    <key name="lesson-progress" type="a{su}">
      <default>{}</default>
      <summary>Progress in lessons</summary>
      <description>How many pages are done, by the file name of a built-in lesson or the URI of another.</description>
    </key>
    <key name="window-width" type="i">
      <range min="360" max="16384"/>
      <default>1280</default>
      <summary>Window width</summary>
    </key>
    <key name="window-height" type="i">
      <range min="200" max="16384"/>
      <default>800</default>
      <summary>Window height</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the settings show beside the results</summary>
    </key>
  </schema>
</schemalist>
