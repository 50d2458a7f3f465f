// Makes pedestal.step, a machined pedestal bearing:  gmsh pedestal.geo -
SetFactory("OpenCASCADE");

// The foot, with rounded corners.
Rectangle(1) = {-45, -25, 0, 90, 50, 8};
foot() = Extrude {0, 0, 10} { Surface{1}; };

// The upright, with a round head.
Box(10) = {-16, -13, 10, 32, 26, 38};
Cylinder(11) = {0, -13, 48, 0, 26, 0, 16};
body() = BooleanUnion{ Volume{foot(1)}; Delete; }{ Volume{10, 11}; Delete; };

// A fillet where the upright meets the foot.
root() = Curve In BoundingBox {-17, -14, 9.9, 17, 14, 10.1};
body() = Fillet{body()}{root()}{4};

// The shaft's bore, and four counterbored bolt holes.
Cylinder(20) = {0, -14, 48, 0, 28, 0, 8};
holes() = {20};
For i In {0:3}
  x = 70 * (i % 2) - 35;
  y = 30 * Floor(i / 2) - 15;
  Cylinder(30 + i) = {x, y, -1, 0, 0, 12, 3.3};
  Cylinder(40 + i) = {x, y, 6, 0, 0, 5, 5.5};
  holes() += {30 + i, 40 + i};
EndFor
BooleanDifference{ Volume{body()}; Delete; }{ Volume{holes()}; Delete; }
Save "pedestal.step";
