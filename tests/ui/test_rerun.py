from streamlit.testing.v1 import AppTest


def page_that_is_left_just_before_it_reruns():
    import streamlit as st
    from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx

    from surface.ui.running import tasks

    run = get_script_run_ctx()
    if "left" not in st.session_state:
        st.session_state.left = True
        run.script_requests.request_rerun(RerunData(query_string="went=elsewhere"))
        tasks.rerun()
    st.text(run.query_string)


def test_a_pages_own_rerun_does_not_override_where_the_visitor_went():
    app = AppTest.from_function(page_that_is_left_just_before_it_reruns, default_timeout=60).run()
    assert app.text[0].value == "went=elsewhere"
