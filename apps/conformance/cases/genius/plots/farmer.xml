<utility_space type="nonlinear">
  <objective index="0">
    <utility maxutility="20">
      <ufun type="PlainUfun" weight="2" aggregation="sum">
        <hyperRectangle utility="5">
          <INCLUDES index="1" min="2" max="4"/>
          <INCLUDES index="2" min="1" max="2"/>
        </hyperRectangle>
        <hyperRectangle utility="4">
          <EXCLUDES index="1" min="4" max="9"/>
          <EXCLUDES index="2" min="0" max="1"/>
        </hyperRectangle>
        <hyperRectangle utility="1"/>
      </ufun>
    </utility>
  </objective>
</utility_space>
