"""What a student does with the question `CLAY_STRESS`, on either site."""

from playwright.sync_api import expect


def make_a_mistake_and_then_a_slip(part):
    part.get_by_label("effective, in kPa").fill("133")
    part.get_by_role("button", name="Check").click()
    expect(part).to_contain_text("A common mistake (0 of 2). This is the total stress")
    part.get_by_role("button", name="Open the steps").click()
    for name, value in {"sigma": "140", "u": "0.07 MPa", "effective": "70"}.items():
        part.get_by_label(f"{name}, in kPa").fill(value)
    part.get_by_role("button", name="Check").click()
    expect(part.get_by_role("status")).to_have_text("3 of 4 marks.")
    expect(part).to_contain_text("Follows through (2 of 2)")
