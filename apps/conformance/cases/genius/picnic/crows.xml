<utility_space>
  <weight index="1" value="1"/>
  <weight index="2" value=".5"/>
  <weight index="3" value="0.5"/>
  <issue index="2" name="food">
    <item value="bread" evaluation="1"/>
    <item value="60" evaluation="1"/>
    <item value=" plums " evaluation="5"/>
  </issue>
  <issue index="3" name="baskets"><evaluator slope="0.1" offset="0.5"/></issue>
  <reservation value="0.1"/>
  <discount_factor value="1"/>
</utility_space>
