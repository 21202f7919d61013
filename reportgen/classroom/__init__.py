"""A variant for each student, a key for the grader, and quizzes."""
