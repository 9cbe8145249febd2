"""The editor's server side, for any host: an edit in, a picture out. The browser's is in `web/`."""
