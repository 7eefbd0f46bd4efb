# Real winter maxima, each under the year in which the winter ends. Three winters with gaps are empty.
kind: site
format: 1
name: München
altitude: 515 m
source: >-
  Deutscher Wetterdienst, station 3379 München-Stadt, daily snow depth 1954-2022 (CC BY 4.0),
  reduced to winter maxima

snow:
  unit: cm
  density: jcss
  maxima: {
    1954: null, 1955: 38, 1956: 25, 1957: 13, 1958: 40, 1959: 48, 1960: 15, 1961: 7, 1962: 33, 1963: 33,
    1964: 10, 1965: 33, 1966: 15, 1967: 10, 1968: 55, 1969: 35, 1970: 31, 1971: 17, 1972: 5, 1973: 10,
    1974: 28, 1975: 13, 1976: 8, 1977: 21, 1978: 44, 1979: 14, 1980: 13, 1981: 26, 1982: 35, 1983: 10,
    1984: 15, 1985: 31, 1986: 30, 1987: 20, 1988: 38, 1989: 22, 1990: 8, 1991: 13, 1992: 12, 1993: 21,
    1994: 8, 1995: 10, 1996: 14, 1997: 6, 1998: 11, 1999: 22, 2000: 24, 2001: 16, 2002: 11, 2003: 20,
    2004: 19, 2005: 38, 2006: 50, 2007: 18, 2008: 7, 2009: 23, 2010: 17, 2011: 14, 2012: 20, 2013: 19,
    2014: 4, 2015: 30, 2016: 8, 2017: null, 2018: 9, 2019: 25, 2020: 1, 2021: 16, 2022: 9, 2023: null,
  }

mapped_snow:
  eurocode: fitted  # the site's own 50-year value
