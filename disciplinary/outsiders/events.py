from cases.access.roles import Audience
from cases.matters.moves import Beginning, Ruling
from disciplinary.outsiders.models import OutsiderOrder


class OutsiderActionOpened(Beginning):
    says, opens, opens_to = "Action against a non-participant opened", OutsiderOrder, Audience.INSIDE
    shows = {"conduct": "The trading in question", "clearing": "Clearing firms concerned"}

    conduct: str
    clearing: str


class OutsiderActionDecided(Ruling):
    says, paper = "The committee's decision: {choice}", "outsider_order"
    to, labels = {"order": "ordered", "decline": "declined"}, {"order": "an order", "decline": "no order"}
    shows = {"findings": "Findings", "orders": "The order"}

    choice: str
    findings: str
    orders: str

    def change(self, root: OutsiderOrder) -> None:
        if self.choice == "decline":
            root.drop_untold()
