"""The chapter's symbols. Busch writes β for strengths and for the reliability index; here a strength is f."""

from arch_lib.calc import Symbol, Text

L = Symbol("L", "m", Text("span", "Spannweite"), positive=True)
F = Symbol("F", "m", Text("rise", "Pfeilhöhe"), positive=True)
R = Symbol("R", "m", Text("radius of the circle", "Halbmesser"), positive=True)
D_s = Symbol("D_s", "m", Text("crown thickness", "Scheitelstärke"), positive=True)
D_k = Symbol("D_k", "m", Text("springing thickness", "Kämpferdicke"), positive=True)
D_0 = Symbol("D_0", "m", Text("crown thickness by the rule", "Richtgröße der Scheitelstärke"), positive=True)
D_min = Symbol(
    "D_min", "m", Text("least thickness of a bare ring", "Mindeststärke des freien Bogens"), positive=True
)
phi_k = Symbol("phi_k", "deg", Text("slope at the springing", "Neigungswinkel am Kämpfer"), positive=True)
S_k = Symbol("S_k", "m", Text("boldness number", "Kühnheitszahl"), positive=True)
n_q = Symbol(
    "n_q", "", Text("load at the springing over load at the crown", "Auflastverhältnis"), positive=True
)

h = Symbol("h", "m", Text("cover over the crown", "Überschüttungshöhe"), nonnegative=True)
w_R = Symbol("w_R", "kN/m^3", Text("unit weight of the ring", "Wichte des Bogens"), positive=True)
w_F = Symbol("w_F", "kN/m^3", Text("unit weight of the fill", "Wichte der Auffüllung"), positive=True)
p = Symbol("p", "kN/m^2", Text("equivalent traffic load", "Belastungsgleichwert"), nonnegative=True)
q_0 = Symbol(
    "q_0", "kN/m^2", Text("load of fill and traffic", "Auflast aus Auffüllung und Verkehr"), positive=True
)
q = Symbol("q", "kN/m^2", Text("mean load", "gemittelte Last"), positive=True)
H = Symbol("H", "MN/m", Text("thrust, per metre of width", "Horizontalschub je Meter Breite"), positive=True)
sigma_R = Symbol(
    "sigma_R", "MPa", Text("stress from the ring's weight", "Spannung aus Bogeneigenlast"), positive=True
)
sigma_0 = Symbol(
    "sigma_0",
    "MPa",
    Text("reference stress of fill and traffic", "Bezugsspannung der Auflast"),
    positive=True,
)

N = Symbol(
    "N", "MN/m", Text("normal force, per metre of width", "Normalkraft je Meter Breite"), positive=True
)
d = Symbol("d", "m", Text("depth of the joint", "Querschnittsdicke"), positive=True)
e = Symbol("e", "m", Text("eccentricity", "Ausmitte"), nonnegative=True)
e_k = Symbol("e_k", "m", Text("eccentricity at the springing", "Ausmitte am Kämpfer"), nonnegative=True)
e_zul = Symbol("e_zul", "m", Text("allowable eccentricity", "zulässige Ausmitte"), positive=True)
xi = Symbol("xi", "m", Text("depth of the compression zone", "Druckzone"), positive=True)
mu = Symbol(
    "mu", "", Text("tensile over compressive stress", "Verhältnis Zug- zu Druckspannung"), nonnegative=True
)
sigma = Symbol("sigma", "MPa", Text("acting stress", "vorhandene Spannung"), positive=True)
sigma_zul = Symbol("sigma_zul", "MPa", Text("allowable stress", "zulässige Spannung"), positive=True)

f_m = Symbol("f_m", "MPa", Text("mean strength of the stone", "mittlere Steindruckfestigkeit"), positive=True)
f_g = Symbol(
    "f_g", "MPa", Text("geometric mean of the tests", "geometrisches Mittel der Prüfwerte"), positive=True
)
f_5 = Symbol(
    "f_5", "MPa", Text("5 % fractile of the stone", "5-%-Fraktilwert der Steindruckfestigkeit"), positive=True
)
f = Symbol("f", "MPa", Text("strength of the stone", "Steindruckfestigkeit"), positive=True)
f_MW = Symbol("f_MW", "MPa", Text("strength of the masonry", "Mauerwerksdruckfestigkeit"), positive=True)
f_d = Symbol(
    "f_d", "MPa", Text("design strength of the masonry", "Bemessungswert der Festigkeit"), positive=True
)
V = Symbol("V", "", Text("coefficient of variation", "Variationskoeffizient"), positive=True)
zeta = Symbol("zeta", "", Text("standard deviation of ln f", "Standardabweichung von ln f"), positive=True)
k = Symbol(
    "k", "", Text("masonry over stone strength", "Mauerwerksgüte und Mörtelgruppe, MW·MG"), positive=True
)
k_n = Symbol("k_n", "", Text("fractile factor for n tests", "Fraktilfaktor für n Prüfwerte"), positive=True)
k_beta = Symbol(
    "k_beta", "", Text("the same for the target β", "Fraktilfaktor für den Zielwert β"), positive=True
)
epsilon = Symbol(
    "epsilon", "", Text("empirical safety factor", "empirischer Sicherheitskoeffizient"), positive=True
)
gamma = Symbol(
    "gamma", "", Text("deterministic safety factor", "deterministischer Sicherheitsfaktor"), positive=True
)
beta = Symbol("beta", "", Text("reliability index", "Sicherheitsindex"))
P_f = Symbol("P_f", "", Text("failure probability", "Versagenswahrscheinlichkeit"), positive=True)

gamma_M = Symbol(
    "gamma_M", "", Text("partial factor of the masonry", "Teilsicherheitsbeiwert Mauerwerk"), positive=True
)
gamma_Q = Symbol(
    "gamma_Q", "", Text("partial factor of the traffic", "Teilsicherheitsbeiwert Verkehr"), positive=True
)
Q_k = Symbol("Q_k", "kN/m", Text("characteristic line load", "charakteristische Linienlast"), positive=True)
Q_d = Symbol("Q_d", "kN/m", Text("design line load", "Bemessungswert der Linienlast"), positive=True)
Q = Symbol("Q", "kN/m", Text("line load that the springings carry", "von den Kämpfern getragene Linienlast"))
G_R = Symbol("G_R", "kN/m", Text("weight of the ring", "Eigenlast des Bogens"), positive=True)
G_F = Symbol("G_F", "kN/m", Text("weight of the fill", "Eigenlast der Auffüllung"), nonnegative=True)
V_l = Symbol("V_l", "kN/m", Text("vertical reaction, left", "lotrechte Auflagerkraft links"))
V_r = Symbol("V_r", "kN/m", Text("vertical reaction, right", "lotrechte Auflagerkraft rechts"))
A_l = Symbol("A_l", "kN/m", Text("vertical reaction, left", "lotrechte Auflagerkraft links"))
A_r = Symbol("A_r", "kN/m", Text("vertical reaction, right", "lotrechte Auflagerkraft rechts"))
