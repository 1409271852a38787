<utility_space>
  <weight index="1" value="1"/>
  <weight index="2" value=".6"/>
  <weight index="3" value="0.4"/>
  <issue index="2" name="food">
    <item value="bread" evaluation="8"/>
    <item value="60" evaluation="2"/>
    <item value=" plums " evaluation="4"/>
  </issue>
  <issue index="3" name="baskets"><evaluator slope="0.3" offset="0"/></issue>
  <reservation value="0.25"/>
  <discount_factor value="0.5"/>
</utility_space>
