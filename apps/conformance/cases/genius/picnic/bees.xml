<utility_space>
  <weight index="1" value="1"/>
  <weight index="2" value=".2"/>
  <weight index="3" value="0.75"/>
  <issue index="2" name="food">
    <item value="bread" evaluation="0.1"/>
    <item value="60" evaluation="0.4"/>
    <item value=" plums " evaluation="0.2"/>
  </issue>
  <issue index="3" name="baskets"><evaluator slope="-0.25" offset="1"/></issue>
  <reservation value="0"/>
  <discount_factor value="0"/>
</utility_space>
