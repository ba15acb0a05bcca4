from workstation.exams import board, builder, candidate, certificates, export, own_questions, results
from workstation.web.routes import path

pages = [
    path("exams/", candidate.my_exams, name="my-exams"),
    path("exams/<id:exam>/start/", candidate.start, name="start-exam"),
    path("exams/attempts/<id:attempt>/", candidate.review, name="attempt"),
    path("exams/attempts/<id:attempt>/time/", candidate.progress, name="time-left"),
    path("exams/attempts/<id:attempt>/<id:number>/", candidate.item, name="item"),
    path("exams/attempts/<id:attempt>/result/", results.own_result, name="own-result"),
    path("exams/tasks/<id:room>/", candidate.task, name="task"),
    path("trainer/exams/", builder.all_exams, name="exams"),
    path("trainer/classes/<id:klass>/exams/", builder.class_exams, name="class-exams"),
    path("trainer/exams/<id:exam>/", board.board, name="exam"),
    path("trainer/exams/<id:exam>/live/", board.live, name="exam-live"),
    path("trainer/exams/<id:exam>/settings/", builder.settings, name="exam-settings"),
    path("trainer/exams/<id:exam>/sample/", builder.sample_paper, name="sample-paper"),
    path("trainer/exams/<id:exam>/questions/", own_questions.questions, name="own-questions"),
    path("trainer/exams/<id:exam>/questions/<id:question>/", own_questions.questions, name="own-question"),
    path("trainer/exams/<id:exam>/results/", results.overview, name="results"),
    path("trainer/exams/<id:exam>/results.xlsx", export.xlsx, name="results-xlsx"),
    path("trainer/exams/<id:exam>/results.csv", export.csv, name="results-csv"),
    path("trainer/exams/<id:exam>/items/<path:slot>/", results.slot_results, name="slot-results"),
    path("trainer/exams/attempts/<id:attempt>/", results.marked_paper, name="marked-paper"),
    path("trainer/exams/<id:exam>/certificates/", certificates.manage, name="certificates"),
    path("trainer/exams/<id:exam>/certificates/print/", certificates.print_for_exam, name="print-certificates"),
    path("trainer/classes/<id:klass>/certificates/", certificates.print_for_class, name="class-certificates"),
    path("certificates/<slug:token>/", certificates.verify, name="certificate"),
    path("certificates/<slug:token>/print/", certificates.print_one, name="print-certificate"),
]
sockets = [path("exams/tasks/<id:room>/socket/", candidate.TaskSocket.as_asgi())]
