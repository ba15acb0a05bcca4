from workstation.gateways import views
from workstation.web.routes import path

pages = [
    path("rooms/<id:room>/gateways/", views.gateways, name="gateways"),
    path("rooms/<id:room>/gateways/<id:credential>/", views.messages, name="gateway-messages"),
    path("fix/<str:name>", views.dictionary, name="fix-dictionary"),
]
