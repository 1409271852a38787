<?xml version="1.0" encoding="UTF-8"?>
<negotiation_template>
  <utility_space number_of_issues="3">
    <objective index="0" name="Job offer" type="objective" etype="objective">
      <issue index="1" name="salary" type="discrete" etype="discrete" vtype="discrete">
        <item index="1" value="50"/>
        <item index="2" value="55"/>
        <item index="3" value="60"/>
        <item index="4" value="65"/>
        <item index="5" value="70"/>
        <item index="6" value="75"/>
        <item index="7" value="80"/>
      </issue>
      <issue index="2" name="homeDays" type="discrete" etype="discrete" vtype="discrete">
        <item index="1" value="0"/>
        <item index="2" value="1"/>
        <item index="3" value="2"/>
        <item index="4" value="3"/>
        <item index="5" value="4"/>
        <item index="6" value="5"/>
      </issue>
      <issue index="3" name="start" type="discrete" etype="discrete" vtype="discrete">
        <item index="1" value="now"/>
        <item index="2" value="spring"/>
        <item index="3" value="summer"/>
      </issue>
    </objective>
  </utility_space>
</negotiation_template>
