kind: steels
format: 1
id: steels
version: 1.0.0
name: Nominal strengths of structural steels, in MPa

grades:
  S235:
    source: EN 1993-1-1:2005, table 3.1
    verified: true
    by_thickness: [{up_to: 40 mm, fy: 235, fu: 360}, {up_to: 80 mm, fy: 215, fu: 360}]
  S275:
    source: EN 1993-1-1:2005, table 3.1
    verified: true
    by_thickness: [{up_to: 40 mm, fy: 275, fu: 430}, {up_to: 80 mm, fy: 255, fu: 410}]
  S355:
    source: EN 1993-1-1:2005, table 3.1
    verified: true
    by_thickness: [{up_to: 40 mm, fy: 355, fu: 490}, {up_to: 80 mm, fy: 335, fu: 470}]
  S450:
    source: EN 1993-1-1:2005, table 3.1
    verified: true
    by_thickness: [{up_to: 40 mm, fy: 440, fu: 550}, {up_to: 80 mm, fy: 410, fu: 550}]
  C235:
    source: SNiP II-23-81, table 51
    verified: true
    by_thickness: [{up_to: 20 mm, fy: 235}]
  C245:
    source: SNiP II-23-81, table 51
    verified: true
    by_thickness: [{up_to: 20 mm, fy: 245}]
  C255:
    source: SNiP II-23-81, table 51
    verified: true
    by_thickness: [{up_to: 10 mm, fy: 255}, {up_to: 20 mm, fy: 245}]
  C345:
    source: SNiP II-23-81, table 51
    verified: true
    by_thickness: [{up_to: 10 mm, fy: 345}, {up_to: 20 mm, fy: 325}, {up_to: 40 mm, fy: 305}]
  St3S:
    source: PN-90/B-03200, table 2
    verified: false
    by_thickness: [{up_to: 16 mm, fy: 235, fu: 375}]
