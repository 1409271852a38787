
<negotiation_template>
  <utility_space number_of_issues="0">
    <objective index="1" name="picnic">
      <issue index="3" name="baskets" type="integer"><range lowerbound="-1" upperbound="3"/></issue>
      <issue index="2" name="food">
        <item index="1" value="bread"/>
        <item index="2" value="60"/>
        <item index="3" value=" plums "/>
        <item index="4" value="bread"/>
        <similarity_function><item index="1" value="0.3"/></similarity_function>
      </issue>
    </objective>
  </utility_space>
</negotiation_template>
