kind: density
format: 1
id: yakov-network
version: 1.0.0
name: Yakov's 2-2-1 network
source: Yakov, who gives no units; only t/m3 is plausible
verified: false

formula: network
constants: [0.7789, 0.1549, -0.0698, -8.9462, 0.4080, 0.2007, -0.0009, 0.3695, -0.1420]
# The range of validity is a judgement; the source gives none.
valid: {depth: [0, 1], days: [0, 60]}
bounds: [0.9, 5.0]  # at 90 days and 20 cm it would be denser than water
