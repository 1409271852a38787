<negotiation_template>
  <utility_space>
    <objective index="0">
      <issue index="1" name="north" type="integer" lowerbound="0" upperbound="9"/>
      <issue index="2" name="east" type="real"><range lowerbound="0" upperbound="2.5"/></issue>
    </objective>
  </utility_space>
</negotiation_template>
