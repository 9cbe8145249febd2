"""The live channel: answers during a drag, with no rerun. Nothing here imports Streamlit."""
