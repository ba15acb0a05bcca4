from workstation.home import adoption, era, joining, practice, start
from workstation.web.routes import path

pages = [
    path("", start.start, name="start"),
    path("practise/", practice.practise, name="practise"),
    path("edition/", era.choose_era, name="choose-era"),
    path("join/", joining.enter_code, name="enter-code"),
    path("join/<str:code>/", joining.join, name="join"),
    path("guest-work/", adoption.answer_offer, name="guest-work"),
]
