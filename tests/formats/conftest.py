import pytest

TABLES = """File gable.s2k was saved on m/d/yy at h:mm:ss

TABLE:  "JOINT COORDINATES"
   Joint=A   CoordSys=GLOBAL   CoordType=Cartesian   XorR=0   Y=0   Z=0
   Joint=B   CoordSys=GLOBAL   CoordType=Cartesian   XorR=4000   Y=0   Z=3000
   Joint=C   CoordSys=GLOBAL   CoordType=Cartesian   XorR=4000   Y=0   Z=0

TABLE:  "CONNECTIVITY - FRAME"
   Frame=rafter   JointI=A   JointJ=B   IsCurved=No
   Frame=post   JointI=C   JointJ=B   IsCurved=No

TABLE:  "JOINT RESTRAINT ASSIGNMENTS"
   Joint=A   U1=Yes   U2=Yes   U3=Yes   R1=No   R2=No   R3=No
   Joint=C   U1=Yes   U2=Yes   U3=Yes   R1=No   R2=Yes   R3=No

TABLE:  "FRAME RELEASE ASSIGNMENTS 1 - GENERAL"
   Frame=rafter   TI=Yes   M3I=No   M2J=Yes   M3J=Yes

TABLE:  "FRAME SECTION ASSIGNMENTS"
   Frame=rafter   AnalSect=BOX   MatProp=Default
   Frame=post   AnalSect=BOX   MatProp=Default

TABLE:  "FRAME SECTION PROPERTIES 01 - GENERAL"
   SectionName=BOX   Material=S235   Shape=Box/Tube   t3=200   t2=100   tf=10   tw=5 _
        Area=3800   I33=22926666.6666667   I22=5731666.66666667   AMod=1

TABLE:  "MATERIAL PROPERTIES 01 - GENERAL"
   Material=S235   Type=Steel   Notes="Стомана за покрива"

TABLE:  "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES"
   Material=S235   UnitWeight=7.7E-05   E1=210000

TABLE:  "MATERIAL PROPERTIES 03A - STEEL DATA"
   Material=S235   Fy=235

TABLE:  "LOAD PATTERN DEFINITIONS"
   LoadPat=G   DesignType=Dead   SelfWtMult=1
   LoadPat=SNOW   DesignType=Snow   SelfWtMult=0
   LoadPat=EMPTY   SelfWtMult=0

TABLE:  "JOINT LOADS - FORCE"
   Joint=B   LoadPat=G   CoordSys=GLOBAL   F1=0   F2=0   F3=-1000   M1=0   M2=2000000   M3=0
   Joint=B   LoadPat=SNOW   CoordSys=GLOBAL   F1=0   F2=0   F3=-4001   M1=0   M2=0   M3=0

TABLE:  "FRAME LOADS - DISTRIBUTED"
   Frame=rafter   LoadPat=SNOW   CoordSys=GLOBAL   Type=Force   Dir="Gravity Proj"   DistType=RelDist _
        RelDistA=0   RelDistB=0.5   FOverLA=2.5   FOverLB=1.125

TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   CurrUnits="N, mm, C"

END TABLE DATA
"""

BLOCKS = """; the same gable
SYSTEM
  DOF=UX,UY,UZ,RX,RY,RZ  LENGTH=mm  FORCE=N
JOINT
  A  X=0  Y=0  Z=0
  B  X=4000  Y=0  Z=3000
  C  X=4000  Y=0  Z=0
RESTRAINT
  ADD=A  DOF=U1,U2,U3
  ADD=C  DOF=U1,U2,U3,R2
MATERIAL
  NAME=S235  IDES=S  W=.000077
    T=0  E=210000  U=.3
FRAME SECTION
  NAME=BOX MAT=S235 SH=B T=200,100,10,5
FRAME
  rafter  J=A,B  SEC=BOX  NSEG=4  ANG=0  IREL=R1  JREL=R2,R3
  post  J=C,B  SEC=BOX  NSEG=2  ANG=0
LOAD
  NAME=G  SW=1  CSYS=0
    TYPE=FORCE
      ADD=B  UZ=-1000  RY=2000000
  NAME=SNOW
    TYPE=FORCE
      ADD=B  UZ=-4001  ; UZ=-4001 at the ridge
    TYPE=DISTRIBUTED SPAN
      ADD=rafter  RD=0,.5  UZP=-2.5,-1.125
  NAME=EMPTY
END
SAP2000 V7.40 SUPPLEMENTAL DATA
  MATERIAL S235 FY 235
  STATICLOAD G TYPE DEAD
  STATICLOAD SNOW TYPE SNOW
END SUPPLEMENTAL DATA
"""


@pytest.fixture
def gable():
    """One small frame in N and mm, in each format."""
    return {"tables": TABLES, "blocks": BLOCKS}


@pytest.fixture
def gable_with():
    def extended(table, record):
        return TABLES.replace("END TABLE DATA", f'TABLE:  "{table}"\n   {record}\nEND TABLE DATA')

    return extended


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        path = tmp_path / "model.s2k"
        path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return path

    return save
