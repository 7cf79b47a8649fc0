from support.questions import write_question

from generator.variant.bank import Bank
from generator.variant.solver import draw

WEIGHING = """
full = q.quantity("full", "g", between(4000, 5000), step=5, say="full mass")
empty = q.quantity("empty", "g", between(1000, 2000, step=1), say="empty mass")
net = q.quantity("net", "g", say="net mass")
q.relation(net, full - empty, marks=1, kind="exact")
q.form("net", known=[full, empty], find=[net])
"""


def test_an_unrounded_source_is_rounded_where_it_is_stated_and_a_relation_may_be_exact(tmp_path):
    variant = draw(Bank().find(str(write_question(tmp_path, WEIGHING))), 1)
    net = variant.values["full"] - variant.values["empty"]
    assert variant.values["full"] % 5 == 0
    assert variant.ranges["net"] == ((net, net),)


def test_a_relation_can_be_kept_out_of_the_routes(tmp_path):
    def routes(name, option):
        body = f"""
        side = q.quantity("side", "m", between(1, 2, step=0.1), say="side")
        rim, area = q.quantity("rim", "m", say="perimeter"), q.quantity("area", "m^2", say="area")
        q.relation(rim, 4 * side)
        q.relation(area, side**2)
        q.relation(area, rim**2 / 16, route={option})
        q.form("square", known=[side, rim], find=[area])
        """
        return Bank().find(str(write_question(tmp_path, body, name))).plan().steps["area"].routes

    assert len(routes("offered", True)) == 1
    assert routes("withheld", False) == []
