from workstation.authoring import library
from workstation.authoring.builder import builder
from workstation.web.routes import path

pages = [
    path("trainer/scenarios/", library.library, name="scenarios"),
    path("trainer/scenarios/new/", builder, name="new-scenario"),
    path("trainer/scenarios/<id:scenario>/", builder, name="edit-scenario"),
    path("trainer/scenarios/<id:scenario>/delete/", library.delete, name="delete-scenario"),
    path("trainer/scenarios/<slug:key>/open/", library.open_room, name="open-scenario"),
    path("trainer/scenarios/<slug:key>/copy/", library.copy, name="copy-scenario"),
    path("trainer/scenarios/<slug:key>/download/", library.download, name="download-scenario"),
    path("rooms/<id:room>/desk/save/", library.save_room, name="save-room"),
]
