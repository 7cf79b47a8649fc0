"""The numbers that the source papers' own keys print, entered as scripts on the original papers."""

from functools import cache

import pytest
from support.students import labelled

from generator.exam.loading import find_exam
from generator.exam.paper import original_paper
from generator.marking.keys import Key
from generator.marking.script import mark_script

P0, P1, P2 = "settlement-and-strength", "index-properties", "consolidation-and-plasticity"
P3, P4 = "walls-footings-slopes", "stress-and-settlement"

# Exam, question, the printed numbers, and those of them that are neither right nor right on the earlier ones.
KEYS = [
    (
        P4,
        "water-table-drop",
        "gamma_d_sand=15.29 gamma_sat_sand=19.33 gamma_sat_clay=18.89 sigma_0=152.15 sigma_f=175.33 Sc=0.115 "
        "Tv=0.08;0.40;1.60 U=0.32;0.70;0.985 S_t=0.037;0.080;0.0112",
        {"S_t[3]"},
    ),
    (
        P4,
        "strip-load",
        "s_0=67.5 tau_max_0=22.5 alpha=1.107 d_sigma_z=47.97 d_sigma_x=22.51 d_tau=25.46 sigma_z=137.97 "
        "sigma_x=67.51 s=102.74 R=43.47 sigma_1=146.21 sigma_3=59.27 theta=17.93",
        set(),
    ),
    (P4, "sheet-pile-failure", "sigma_h_f=688 sigma_n=283.2 tau_f=283.1", set()),
    (
        P0,
        "oedometer-tank",
        "e0=1.67 e=1.66;1.65;1.64;1.52;1.38;1.25 strain=0.005;0.0055;0.0105;0.0565;0.1085;0.1575 pc=60 "
        "gamma_sat_clay=16 sigma_0=54.9 OCR=1.1 Cc=0.45 mv=0.00028 M=3570 t90=1.2 H_dr_lab=9.16 cv=59.3 "
        "t_field=22.58 d_sigma=82.5 Si=0.210m Sc=201",
        {"t90", "Si"},
    ),
    (
        P0,
        "cu-triaxial",
        "sigma_1=333;612;1133 sigma_1_eff=221;450;810 sigma_3_eff=98;198;362 "
        "phi=22.69125169;22.89698827;22.48468014 theta_f=56.45",
        set(),
    ),
    (
        P1,
        "borrow-pits",
        "gamma_d_A=18.6 w_B=20 gamma_d_B=15.833 gamma_d_C=15.588 gamma_d_fill=16.399 "
        "volume=17633.33;20714.96;21040.54 cost=881666.67;932173.31;1157229.92 choice=A",
        set(),
    ),
    (
        P1,
        "soil-identification",
        "percent_retained=0;0.4;3.2;1.4;1.4;4.8;4;0.4;10;24;50.4 cumulative=0;0.4;3.6;5;6.4;11.2;15.2;15.6;25.6;49.6;100 "
        "finer=100.0;99.6;96.4;95.0;93.6;88.8;84.8;84.4;74.4;50.4 D60=0.1 D30=0.035 D10=0.016 Cu=6.25 Cz=0.76 "
        "LL=62.5 PL=27 fines=50.4 PI=35.5 symbol=OH",
        # The source reads D10 and D30 off a line to the pan at 0.01 mm, which the key credits.
        set(),
    ),
    (
        P2,
        "slurry-core",
        "sigma_base=60 strain=3.75% rho_ult=0.375 cv=8e-7 Tv=0.126 rho_t=0.077 Tv_target=0.80 t_target=1.0e8s",
        {"rho_t"},
    ),
    (
        P2,
        "compaction-embankment",
        "rho_d=1653;1700;1700;1650;1585 w_opt=15.5 rho_d_max=1705 e_opt=0.57 Sr_opt=73 v0=1.585 "
        "v=1.59;1.57;1.56;1.52;1.48;1.44 ln_stress=3.22;3.91;4.32;4.61;4.83;5.01 kappa=0.03 lambda=0.20 sigma_c=85 "
        "d_sigma=96.5 sigma_f=122 dv_swell=0.0026 heave=16",
        {"kappa"},
    ),
    (P2, "plate-anchor", "Na_lower=8.28 Na_upper=11.42 shape_factor=1.18 Na_square=13.4", set()),
    (
        P2,
        "inclined-load-fan",
        "psi=28.3 ratio_inclined=14.0 ratio_vertical=33.3 reduction=0.42 reduction_envelope=0.48",
        set(),
    ),
    (
        P3,
        "rankine-wall",
        "Ka_1=0.333 Ka_2=0.406 Kp=2.464 u=49.05 sigma_v_D=50.95 sigma_h_A=9.9 sigma_h_D=125.54 P_1=29.7 P_2=60.9 "
        "P_3=28.47 P_4=115.7 P_5=51.73 P_6=122.63 P_7=313.85 P_8=122.62 P_A=409.13 P_P=436.47 M_A=1096.55 "
        "M_P=728.91 z_A=2.68 z_P=1.67 R=27.54 z_R=13.35",
        {"z_R"},
    ),
    (
        P3,
        "footing-bearing",
        "Nq=33.3 Ngamma=37.1 sq=1.70 sgamma=0.6 dq=1.13 qu=1515 qa=523 n=1.5 iq=0.51 igamma=0.32 "
        "qu_inclined=510 qa_inclined=188 reduction=64",
        set(),
    ),
    (P3, "infinite-slope", "cot_beta=1.73 ru=0.19 A=0.75 B=2.3 FS=1.19", set()),
]


@cache
def marks_of(question):
    exam, printed = next((exam, printed) for exam, id, printed, _ in KEYS if id == question)
    paper = original_paper(find_exam(exam))
    entered = {}
    for name, text in (pair.split("=") for pair in printed.split()):
        for label, answer in labelled(name, text.split(";") if ";" in text else text).items():
            entered[Key(paper.code, question, label)] = answer
    script = mark_script(paper, entered)
    assert not script.notes
    return {line.label: line.mark for line in script.lines if line.answer}


@pytest.mark.parametrize(("question", "faulty"), [(question, faulty) for _, question, _, faulty in KEYS])
def test_only_the_errors_of_a_source_key_lose_marks(question, faulty):
    marks = marks_of(question)
    assert {label for label, mark in marks.items() if mark.marks < mark.entry.out_of} == faulty
    assert all(marks[label].verdict in ("wrong", "known-mistake") for label in faulty)


def test_a_misplaced_decimal_point_is_wrong_and_the_rest_right():
    verdicts = {label: mark.verdict for label, mark in marks_of("water-table-drop").items()}
    assert verdicts.pop("S_t[3]") == "wrong"
    assert set(verdicts.values()) == {"correct"}


def test_a_misread_t90_follows_through():
    marks = marks_of("oedometer-tank")
    assert [marks[name].verdict for name in ("t90", "cv", "t_field")] == [
        "wrong",
        "follow-through",
        "follow-through",
    ]
