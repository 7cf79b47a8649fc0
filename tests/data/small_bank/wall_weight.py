from generator.model import Question, between

q = Question("wall-weight", topic="walls", title="The weight of a wall")

H = q.given("H", "m", between(2, 9, step=0.1), original=4)
t = q.given("t", "m", between(0.3, 0.9, step=0.1), original=0.5)
gamma = q.given("gamma", "kN/m^3", 24)

with q.part("Find the weight of a metre of wall."):
    q.step("W", gamma * H * t, "kN/m", marks=4, say="Weight")
