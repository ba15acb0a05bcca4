from workstation.accounts import views
from workstation.web.routes import path

pages = [
    path("trainer/sign-in/", views.sign_in, name="sign-in"),
    path("trainer/welcome/<str:token>/", views.welcome, name="welcome"),
    path("trainer/trainers/", views.trainers, name="trainers"),
    path("trainer/invitations/<id:invitation>/withdraw/", views.withdraw, name="withdraw-invitation"),
    path("sign-out/", views.sign_out, name="sign-out"),
]
