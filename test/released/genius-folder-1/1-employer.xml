<?xml version="1.0" encoding="UTF-8"?>
<utility_space>
  <objective index="0" name="Job offer" type="objective" etype="objective">
    <issue index="1" name="salary" type="discrete" etype="discrete" vtype="discrete">
      <item index="1" value="50" evaluation="1"/>
      <item index="2" value="55" evaluation="0.8333333333333333"/>
      <item index="3" value="60" evaluation="0.6666666666666666"/>
      <item index="4" value="65" evaluation="0.5"/>
      <item index="5" value="70" evaluation="0.3333333333333333"/>
      <item index="6" value="75" evaluation="0.16666666666666666"/>
      <item index="7" value="80" evaluation="0"/>
    </issue>
    <weight index="1" value="0.45"/>
    <issue index="2" name="homeDays" type="discrete" etype="discrete" vtype="discrete">
      <item index="1" value="0" evaluation="1"/>
      <item index="2" value="1" evaluation="0.96"/>
      <item index="3" value="2" evaluation="0.84"/>
      <item index="4" value="3" evaluation="0.64"/>
      <item index="5" value="4" evaluation="0.35999999999999993"/>
      <item index="6" value="5" evaluation="0"/>
    </issue>
    <weight index="2" value="0.2"/>
    <issue index="3" name="start" type="discrete" etype="discrete" vtype="discrete">
      <item index="1" value="now" evaluation="1"/>
      <item index="2" value="spring" evaluation="0.6"/>
      <item index="3" value="summer" evaluation="0"/>
    </issue>
    <weight index="3" value="0.35"/>
  </objective>
  <discount_factor value="1"/>
  <reservation value="0.4"/>
</utility_space>
