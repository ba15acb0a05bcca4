from django.urls import URLPattern

pages: list[URLPattern] = []
sockets: list[URLPattern] = []
