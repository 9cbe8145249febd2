"""Stands between a page and Streamlit, so that a test can lose or repeat the page's messages."""

import re


class Relay:
    def __init__(self, holds_back=lambda message: False):
        self.holds_back = holds_back
        self.forwarded, self.held_back = [], []
        # The server's end of the newest connection.
        self.server = None

    def install(self, page):
        page.route_web_socket(re.compile("stream$"), self.connect)

    def connect(self, route):
        server = self.server = route.connect_to_server()

        def forward(message):
            if self.holds_back(message):
                self.held_back.append(message)
            else:
                self.forwarded.append(message)
                server.send(message)

        route.on_message(forward)

    def last_with(self, text):
        return [message for message in self.forwarded if text in message][-1]
